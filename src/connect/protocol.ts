/**
 * The Spark Connect messages that we use, and the conversion of our types and values to and from them. Only the field
 * numbers and wire types have to match Spark's own definitions.
 */
import { fail } from '../runtime/errors.js';
import { decimalToText } from '../runtime/numbers/text.js';
import {
  arrayType,
  type DataType,
  dayTimeType,
  decimalType,
  type Field,
  mapType,
  type SimpleType,
  STRING,
  structType,
  yearMonthType,
} from '../runtime/types.js';
import type { CalendarInterval, MapValue, Value } from '../runtime/values.js';
import { printLiteral } from '../sql/print-literal.js';

/**
 * The RPC `Method` takes a `MethodRequest`. The fields of `Type` and `Literal` are named after our `DataType` kinds.
 * A relation that may come from the server is declared as bytes, so that it can be sent back unchanged.
 */
export const PROTOCOL = `
  syntax = "proto2";
  message Empty {}
  message User { optional string id = 1; }
  message Pair { optional string key = 1; optional string value = 2; }

  message Expression {
    message Decimal { optional string digits = 1; optional int32 precision = 2; optional int32 scale = 3; }
    message Interval { optional int32 months = 1; optional int32 days = 2; optional int64 micros = 3; }
    message Literal {
      optional Type void = 1; optional bytes binary = 2; optional bool boolean = 3; optional int32 tinyint = 4;
      optional int32 smallint = 5; optional int32 int = 6; optional int64 bigint = 7; optional float float = 10;
      optional double double = 11; optional Decimal decimal = 12; optional string string = 13; optional int32 date = 16;
      optional int64 timestamp = 17; optional int64 timestamp_ntz = 18; optional Interval interval = 19;
    }
    message Call { optional string name = 1; repeated Expression args = 2; }
    message Text { optional string sql = 1; }
    optional Literal literal = 1; optional Call call = 3; optional Text text = 4;
  }
  message Sql { optional string query = 1; map<string, Expression> named = 4; repeated Expression positional = 5; }
  message Relation { optional Sql sql = 10; }
  message Write { optional bytes input = 1; optional string format = 2; optional string path = 3; optional int32 mode = 5; }
  message SqlCommand { optional string beforeSpark4 = 1; optional Relation input = 6; }
  message Command { optional Write write = 2; optional SqlCommand sql = 5; }
  message Plan { optional bytes root = 1; optional Command command = 2; }

  message ConfigRequest {
    message Set { repeated Pair pairs = 1; }
    message Keys { repeated string keys = 1; }
    message Operation { optional Set set = 1; optional Keys get = 2; optional Empty getAll = 5; optional Keys unset = 6; }
    optional string sessionId = 1; optional User user = 2; optional Operation operation = 3; optional string client = 4;
    optional string serverSessionId = 8;
  }
  message AnalyzePlanRequest {
    message Schema { optional Plan plan = 1; }
    optional string sessionId = 1; optional User user = 2; optional string client = 3; optional Schema schema = 4;
    optional string serverSessionId = 17;
  }
  message ExecutePlanRequest {
    message Reattach { optional bool allowed = 1; }
    message Chunking { optional bool allowed = 1; optional int64 size = 2; }
    message Option { optional Reattach reattach = 1; optional Chunking chunking = 2; }
    optional string sessionId = 1; optional User user = 2; optional Plan plan = 3; optional string client = 4;
    repeated Option options = 5; optional string operationId = 6; optional string serverSessionId = 8;
  }
  message ReattachExecuteRequest {
    optional string sessionId = 1; optional User user = 2; optional string operationId = 3; optional string client = 4;
    optional string lastResponseId = 5; optional string serverSessionId = 6;
  }
  message ReleaseExecuteRequest {
    message Until { optional string responseId = 1; }
    optional string sessionId = 1; optional User user = 2; optional string operationId = 3; optional string client = 4;
    optional Empty all = 5; optional Until until = 6;
  }
  message ReleaseSessionRequest { optional string sessionId = 1; optional User user = 2; optional string client = 3; }

  message ConfigResponse { repeated Pair pairs = 2; optional string serverSessionId = 4; }
  message AnalyzePlanResponse {
    message Schema { optional Type type = 1; }
    optional Schema schema = 2;
  }
  message ExecutePlanResponse {
    message Arrow { optional bytes data = 2; optional int32 chunk = 4; optional int32 chunks = 5; }
    message SqlResult { optional bytes relation = 1; }
    optional Arrow arrow = 2; optional SqlResult sql = 5; optional string responseId = 13; optional Empty complete = 14;
  }

  message Type {
    message Decimal { optional int32 scale = 1; optional int32 precision = 2; }
    message Units { optional int32 from = 1; optional int32 to = 2; }
    message Text { optional string collation = 2; }
    message Array { optional Type element = 1; }
    message Field { optional string name = 1; optional Type type = 2; optional bool nullable = 3; }
    message Struct { repeated Field fields = 1; }
    message Map { optional Type key = 1; optional Type value = 2; }
    optional Empty void = 1; optional Empty binary = 2; optional Empty boolean = 3; optional Empty tinyint = 4;
    optional Empty smallint = 5; optional Empty int = 6; optional Empty bigint = 7; optional Empty float = 8;
    optional Empty double = 9; optional Decimal decimal = 10; optional Text string = 11; optional Empty char = 12;
    optional Empty varchar = 13; optional Empty date = 14; optional Empty timestamp = 15;
    optional Empty timestamp_ntz = 16; optional Empty interval = 17; optional Units yearMonth = 18;
    optional Units dayTime = 19; optional Array array = 20; optional Struct struct = 21; optional Map map = 22;
    optional Empty variant = 25;
  }

  message Status {
    message Detail { optional string type = 1; optional bytes value = 2; }
    repeated Detail details = 3;
  }
  message ErrorInfo { repeated Pair metadata = 3; }
  message RetryInfo {
    message Duration { optional int32 seconds = 1; optional int32 nanos = 2; }
    optional Duration delay = 1;
  }
`;

export interface ExecuteResponse {
  readonly responseId: string;
  readonly arrow?: { readonly data: Uint8Array; readonly chunk: number; readonly chunks: number } | null;
  /** The relation that holds a statement's result: the query itself, or the rows that a command returned. */
  readonly sql?: { readonly relation: Uint8Array } | null;
  readonly complete?: object | null;
}

/** Exactly one property is set, or none for a type that we do not know. */
export interface TypeMessage {
  readonly string?: { readonly collation: string };
  readonly decimal?: { readonly precision: number; readonly scale: number };
  readonly yearMonth?: { readonly from: number; readonly to: number };
  readonly dayTime?: { readonly from: number; readonly to: number };
  readonly array?: { readonly element: TypeMessage };
  readonly map?: { readonly key: TypeMessage; readonly value: TypeMessage };
  readonly struct?: { readonly fields: readonly (Omit<Field, 'type'> & { readonly type: TypeMessage })[] };
}

export const SaveMode = { overwrite: 2, errorIfExists: 3 } as const;

const YEAR_MONTH_UNITS = ['year', 'month'] as const;
const DAY_TIME_UNITS = ['day', 'hour', 'minute', 'second'] as const;

export const fieldsOf = ({ struct }: TypeMessage): Field[] =>
  (struct?.fields ?? []).map(({ name, type, nullable }) => ({ name, type: typeOf(type, name), nullable }));

/** The collation of the first string in this type, at any depth, that is not compared as binary. */
export function collationOf({ string, array, map, struct }: TypeMessage): string | undefined {
  if (string) return string.collation && string.collation !== 'UTF8_BINARY' ? string.collation : undefined;
  const nested = [array?.element, map?.key, map?.value, ...(struct?.fields ?? []).map(({ type }) => type)];
  return nested.map((type) => type && collationOf(type)).find(Boolean);
}

function typeOf(message: TypeMessage, column: string): DataType {
  const { decimal, yearMonth, dayTime, array, map, struct } = message;
  if (decimal) return decimalType(decimal.precision, decimal.scale);
  if (yearMonth) return yearMonthType(YEAR_MONTH_UNITS[yearMonth.from], YEAR_MONTH_UNITS[yearMonth.to]);
  if (dayTime) return dayTimeType(DAY_TIME_UNITS[dayTime.from], DAY_TIME_UNITS[dayTime.to]);
  if (array) return arrayType(typeOf(array.element, column));
  if (map) return mapType(typeOf(map.key, column), typeOf(map.value, column));
  if (struct) return structType(fieldsOf(message).map(({ name, type }) => ({ name, type })));
  const kind =
    Object.keys(message).find((key) => !key.startsWith('$')) ??
    fail(
      'UNSUPPORTED_FEATURE',
      `\`${column}\` has a type that mini-tungsten does not support. Cast it to STRING in the query.`,
    );
  return { kind: kind.endsWith('char') ? 'string' : (kind as SimpleType['kind']) };
}

const call = (name: string, args: readonly object[]): object => ({ call: { name, args } });

/** A bound argument as an `Expression`. It travels beside the statement, and is never part of its text. */
export function expressionOf(value: Value, type: DataType): object {
  if (value === null) return { literal: { void: { void: {} } } };
  switch (type.kind) {
    case 'array':
      return call(
        'array',
        (value as Value[]).map((element) => expressionOf(element, type.element)),
      );
    case 'map': {
      const { keys, values } = value as MapValue;
      return call(
        'map',
        keys.flatMap((key, i) => [expressionOf(key, type.key), expressionOf(values[i], type.value)]),
      );
    }
    case 'struct':
      return call(
        'named_struct',
        type.fields.flatMap(({ name, type }, i) => [
          expressionOf(name, STRING),
          expressionOf((value as Value[])[i], type),
        ]),
      );
    case 'decimal':
      return { literal: { decimal: { ...type, digits: decimalToText(value as bigint, type.scale) } } };
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
      return { literal: { [type.kind]: `${value}` } };
    case 'interval': {
      // Spark retypes it as a year-month or day-time interval, and rejects one that mixes the two.
      const { months, days, micros } = value as CalendarInterval;
      return { literal: { interval: { months, days, micros: `${micros}` } } };
    }
    case 'yearMonth':
    case 'dayTime':
      // The protocol's interval literals have no units, so INTERVAL '1' DAY would arrive as DAY TO SECOND.
      return { text: { sql: printLiteral(value, type) } };
    case 'variant':
      return fail('UNSUPPORTED_FEATURE', 'A variant argument cannot be sent. Pass its JSON text to parse_json.');
    default:
      return { literal: { [type.kind]: value } };
  }
}
