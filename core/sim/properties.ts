// The names of the properties, which a scenario may cite, and the severities of the defects that break them.
export const PROPERTIES = {
  agreement: 'Once the exchange has settled, the UEs of a call agree that it exists, and on its type',
  'stored-type': 'The stored call type fits the state',
  'stray-timer': 'No timer outlives its call, or runs in a state that cannot use it',
  'missing-timer': 'A state that waits for a timer has it running, and repeats go on to their limit',
  'ignored-answer': 'An answer to a request that is still pending is not discarded',
  'cannot-cancel': 'Some user is able to end an emergency',
  'unrequested-upgrade': 'An emergency that was ended does not return unless a user asks',
  ambiguous: 'Two procedures with different effects never claim one event',
  'media-left-up': 'No media session outlives its call',
  stuck: 'No call stays for ever on its way in or out',
  'never-forgotten': 'A call that has ended is forgotten in the end',
  'nothing-to-repeat': 'A retransmission timer is started only with a message',
  'upgrade-without-effect': 'An upgrade on a good link takes effect',
  'two-talkers': 'Two users never keep the floor at once',
  'floor-kept': 'A user who has let go of the button does not keep the floor',
  'talker-unheard': 'No UE takes the media to have ended while they arrive',
  'floor-agreement': 'On a good link, no UE goes on listening when nobody has the floor',
  'unanswered-request': 'A request for the floor, or to the server, is answered or given up',
  'server-agreement': 'Once no transaction is open, client and server agree that the call exists, and on its type',
} as const;

/** Most serious first. */
export const SEVERITIES = ['harmful', 'latent', 'editorial', 'unavoidable'] as const;
export type Severity = (typeof SEVERITIES)[number];
