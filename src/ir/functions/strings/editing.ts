import { lowerCase, upperCase } from '../../../runtime/text/case.js';
import { STRING } from '../../../runtime/types.js';
import { defineFunction } from '../../define.js';

export const lower = defineFunction({
  name: 'lower',
  aliases: ['lcase'],
  summary: 'The text in lower case.',
  examples: [["lower('ÉCOLE')", 'école']],
  parameters: { str: STRING },
  returns: STRING,
  run: lowerCase,
});

export const upper = defineFunction({
  name: 'upper',
  aliases: ['ucase'],
  summary: 'The text in upper case.',
  examples: [["upper('Fuß')", 'FUSS']],
  parameters: { str: STRING },
  returns: STRING,
  run: upperCase,
});
