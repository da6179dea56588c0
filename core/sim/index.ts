// The simulation: scenarios, the clock, the bus with its faults, the UEs and the server, and the trace.
export type { Delivery, Packet, RunningTimer, Scheduled } from './agenda.ts';
export * from './bench.ts';
export { makePacket, messageEvent, transmit } from './bus.ts';
export { drawsMade, withDraws, type Call, type Draws } from './calls.ts';
export * from './dispatcher.ts';
export { spellValue } from './expectations.ts';
export * from './load.ts';
export { decodePacket } from './packets.ts';
export * from './properties.ts';
export { hashText, mix } from './random.ts';
export { receivingSite } from './receiver.ts';
export * from './scenario.ts';
export { scenarioFile, scenarioSchema } from './scenario-shape.ts';
export type { Site, Sites } from './sites.ts';
export * from './trace.ts';
export type { Look, Lot, World } from './world.ts';
