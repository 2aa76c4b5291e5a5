/**
 * Gives each request a generator of its own, named by the request's id. Sending the id that a
 * response carries, as ?id=..., replays that response on this server or any other with the same SEED.
 */
import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { normal, Random } from "topfloor";

const root = new Random(process.env.SEED ?? "server");
const height = normal({ mean: 170, sd: 7 });

const server = createServer((request: IncomingMessage, response: ServerResponse): void => {
  const id = new URLSearchParams(request.url?.split("?")[1]).get("id") ?? randomUUID();
  const heights = root.stream(id).fill(new Array<number>(10), height);
  response.setHeader("content-type", "application/json");
  response.end(JSON.stringify({ id, heights }));
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", (): void =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`),
);
