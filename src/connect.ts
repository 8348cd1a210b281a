/** `mini-tungsten/connect`: the same queries, run by a real Spark. */
export { connect, type RemoteOptions, type RemoteWriteOptions, type SparkConnection } from './connect/connection.js';
