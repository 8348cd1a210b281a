import { defineFunction } from '../../ir/define.js';
import { DOUBLE, STRING } from '../../runtime/types.js';
import { jaroWinkler } from './jaro.js';

export const jaroWinklerSimilarity = defineFunction({
  name: 'jaro_winkler_similarity',
  summary: 'How alike two texts are, from 0 to 1. A shared beginning counts for more.',
  examples: [["jaro_winkler_similarity('tungsten', 'tungstne')", '0.975']],
  parameters: { left: STRING, right: STRING },
  returns: DOUBLE,
  prepare: (site) => (left: string, right: string) => jaroWinkler(left, right, site),
});
