import { fail } from '../../runtime/errors.js';
import type { ByteSource } from '../read/format.js';
import type { TextFile } from '../text/file.js';
import { BARE, Block, type Escape } from './block.js';
import { refuseAt, survey } from './records.js';

const settled = new WeakMap<ByteSource, Escape>();

/** How a file escapes. All of it counts, since the one row that tells may be the last. */
export function escapeOf(text: TextFile, delimiter: string): Escape {
  const mark = settled.get(text.file) ?? settle(text, delimiter);
  settled.set(text.file, mark);
  return mark;
}

function settle(text: TextFile, delimiter: string): Escape {
  const standard = new Block({ delimiter, escape: '"' });
  const spark = new Block({ delimiter, escape: '\\' });
  const sparkFault = survey(spark, text);
  const standardFault = survey(standard, text);
  if (standardFault && sparkFault)
    refuseAt(text, sparkFault.offset > standardFault.offset ? sparkFault : standardFault);
  if (standardFault) return '\\';
  if (sparkFault || spark.hasLoneBackslash || quotesAtWill(text, delimiter)) return '"';
  return fail(
    'AMBIGUOUS_INPUT',
    `${text.file.name} has backslashes inside quotes, which are escapes if Spark wrote it, and text if another ` +
      `program did. Say which with --escape '\\' for Spark, or --escape '"'.`,
  );
}

/** Spark quotes either every field, or only those that need it. */
function quotesAtWill(text: TextFile, delimiter: string): boolean {
  const block = new Block({ delimiter, escape: '\\' });
  let hasBare = false;
  let hasNeedless = false;
  survey(block, text, () => {
    for (let field = 1; field < block.firsts[block.count]; field++) {
      if (block.forms[field] === BARE) hasBare ||= block.ends[field] > block.starts[field];
      else
        hasNeedless ||=
          !block.written(field).includes(delimiter) && !/^$|^[\s#]|\s$|["\r\n]/.test(block.written(field));
    }
    return hasBare && hasNeedless;
  });
  return hasBare && hasNeedless;
}
