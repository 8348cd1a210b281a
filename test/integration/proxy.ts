import { once } from 'node:events';
import { type AddressInfo, createConnection, createServer, type Socket } from 'node:net';

export interface Proxy {
  readonly port: number;
  readonly cuts: number;
  close(): void;
}

/** Passes traffic on to a local port, and cuts each connection once it has brought back this many bytes. */
export async function cuttingProxy(target: number, bytesPerConnection: number): Promise<Proxy> {
  const sockets = new Set<Socket>();
  let cuts = 0;
  const server = createServer((client) => {
    const upstream = createConnection(target, '127.0.0.1');
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => other.destroy());
      socket.pipe(other);
    }
    upstream.on('data', () => {
      if (upstream.bytesRead < bytesPerConnection || upstream.destroyed) return;
      cuts++;
      upstream.destroy();
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    get cuts() {
      return cuts;
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
