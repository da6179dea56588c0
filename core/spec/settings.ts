import { shape, type Read } from '../text/index.ts';

const { boolean, described, duration, number, oneOf } = shape;

/** The group configuration: a scenario sets it, and procedures read it as `group.KEY`. */
export const GROUP_FIELDS = {
  emergencyCallCancel: described('How long an emergency lasts off-network (TFG13)', duration),
  imminentPerilCallCancel: described('How long an imminent peril lasts off-network (TFG14)', duration),
  maxDuration: described('The longest call (TFG6, TNG3)', duration),
  refreshInterval: described('The mean time between announcements', duration),
  floorControl: described('Run floor control and RTP off-network', boolean),
  queueing: described('Queue floor requests', boolean),
  queueSize: described('The capacity of the floor queue', number(0, 253)),
  allowEmergency: described('The group allows emergency calls', boolean),
  allowImminentPeril: described('The group allows imminent peril calls', boolean),
  allowAlert: described('The group allows emergency alerts', boolean),
  allowCancel: described('The server lets members cancel an emergency or imminent peril', boolean),
  allowCancelAlert: described('The server lets members cancel an alert', boolean),
  kind: described('The kind of on-network group', oneOf('kind', ['prearranged', 'chat'])),
  emergencyTimeLimit: described('How long an emergency lasts on-network (TNG2)', duration),
  maxParticipants: described('The most participants in an on-network call', number(1, 100_000)),
};

export type GroupSettings = { readonly [Key in keyof typeof GROUP_FIELDS]: Read<(typeof GROUP_FIELDS)[Key]> };

export const GROUP_DEFAULTS: GroupSettings = {
  emergencyCallCancel: 255_000,
  imminentPerilCallCancel: 255_000,
  maxDuration: 65_535_000,
  refreshInterval: 10_000,
  floorControl: false,
  queueing: false,
  queueSize: 16,
  allowEmergency: true,
  allowImminentPeril: true,
  allowAlert: true,
  allowCancel: true,
  allowCancelAlert: true,
  kind: 'prearranged',
  emergencyTimeLimit: 255_000,
  maxParticipants: 100_000,
};
