// A simulator host in Node.js: it pulls to 7 G, and prints the pilot's state and the brightness as they change.
// Run `npm install @grpc/grpc-js @grpc/proto-loader`, start `bioconaid serve`, then run
// `node example_host.mjs PROTO_FOLDER [HOST:PORT]`. PROTO_FOLDER is the one that holds bioconaid/v1/.

import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const [protoFolder = "proto", address = "127.0.0.1:19810"] = process.argv.slice(2);

const definition = protoLoader.loadSync("bioconaid/v1/cockpit_service.proto", {
  includeDirs: [protoFolder],
  // A 0 is not sent. Without this option, the brightness of a black screen would be undefined.
  defaults: true,
  enums: String,
});
const { CockpitService } = grpc.loadPackageDefinition(definition).bioconaid.v1;
const server = new CockpitService(address, grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
const call = (method, request) => promisify(server[method]).call(server, request);

const clock = "CLOCK_HOST";
const { cockpit } = await call("OpenCockpit", { name: "node example", clock });
try {
  // The loader silently leaves out a name that it does not know, and the cockpit then gets the wall clock.
  if (cockpit.clock !== clock) throw new Error(`asked for ${clock}, but the cockpit has ${cockpit.clock}`);

  // A simulator writes one frame each time that it draws. On the host clock, 15 s can also be flown at once.
  const flight = server.Fly();
  for (let frame = 0; frame <= 15 * 60; ++frame) {
    const timeS = frame / 60;
    flight.write({ cockpitId: cockpit.id, frame: { timeS, gz: Math.min(1 + timeS, 7) } });
  }
  flight.end();

  let shown;
  for await (const { command, refusal } of flight) {
    if (refusal) throw new Error(refusal.message);
    const line = `${command.state} brightness ${command.picture.brightnessCenter.toFixed(1)} ${command.warning}`;
    if (line !== shown) console.log(line.trim());
    shown = line;
  }
} finally {
  await call("CloseCockpit", { cockpitId: cockpit.id });
  server.close();
}
