import { GROUP_STORIES, PRIVATE_STORIES } from './calls.ts';
import { FLOOR_STORIES } from './floor.ts';
import { NETWORK_STORIES, UPGRADE_STORIES } from './on-network.ts';

export const STORIES = {
  'private calls': PRIVATE_STORIES,
  'group calls, alerts and broadcasts': GROUP_STORIES,
  'floor control': FLOOR_STORIES,
  'on-network upgrades': UPGRADE_STORIES,
  'on-network calls': NETWORK_STORIES,
};
