/** `int(x)` and its like, which are other ways to write a cast. */

import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { ANY } from '../../ir/parameters.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
} from '../../runtime/types.js';

const conversion = (type: DataType, argument: string, result: string): FunctionDefinition =>
  defineFunction({
    name: type.kind,
    summary: `The value cast to ${typeName(type)}.`,
    examples: [[`${type.kind}(${argument})`, result]],
    label: ([value]) => value,
    parameters: { value: ANY },
    rewrite: ([value], { cast }) => cast(value, type),
  });

export const castToBoolean = conversion(BOOLEAN, "'yes'", 'true');
export const castToTinyint = conversion(TINYINT, '-7.9', '-7');
export const castToSmallint = conversion(SMALLINT, "' 300 '", '300');
export const castToInt = conversion(INT, '2.5', '2');
export const castToBigint = conversion(BIGINT, '1e12', '1000000000000');
export const castToFloat = conversion(FLOAT, '1 / 3', '0.33333334');
export const castToDouble = conversion(DOUBLE, "'1e7'", '1.0E7');
export const castToDecimal = conversion(decimalType(10, 0), '2.5', '3');
export const castToString = conversion(STRING, 'array(1, NULL)', '[1, null]');
export const castToBinary = conversion(BINARY, "'Az'", '417A');
export const castToDate = conversion(DATE, "'2024-2-9'", '2024-02-09');
export const castToTimestamp = conversion(TIMESTAMP, "'2024-02-09T08:30'", '2024-02-09 08:30:00');
