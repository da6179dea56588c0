// The words that may stand where a text is free to choose: in a notification, a title or a new name. Any other word
// might change what a step does, so it leaves the step unread.

/** These make a condition, a time or a further step, so free words stop at them. */
export const STRUCTURAL: ReadonlySet<string> = new Set(
  `if unless when whenever until while after before except provided otherwise else then and or but only once twice
  shall may should must upon because since although within every`.split(/\s+/),
);

export const COMMON: ReadonlySet<string> = new Set(
  `about abandon able abort absence absent accept acceptance access account acknowledge acknowledgement ack action activate
  activation active activity add additional address adjust affiliate again alarm alert alive all allow already also alternative
  ambient announce announcement another answer any anymore application apply appropriate approach arbitration arbitrator are
  arrive as ask assign associate at attempt attention audible audio authorisation authorise authorised automatic automatically
  availability available await away back backoff barge barring basic be bearer become been begin being between block body break
  broadcast buffer burst busy button by call callback callee caller can cancel cancellation candidate cannot capacity cause change
  channel check clear client close code collect collision come commence commencement communication complete completion condition
  conference configuration configure confirm confirmation congestion connect connection contact continuation continue control
  correspond could count counter create current currently data deadline declare decline decrease default defer delay deliver
  delivery denial deny destination detect did different direct disable disconnect discover display distance disturb divert do
  does done downgrade drop dual due duration early effect elapse emergency empty enable end enquiry enter entity error establish
  establishment event exceed exist expect expiration expire expiry explicit extend extension fail failure fallback feature field final finish
  first flag floor follow for forward free from full further given giving go going gone grant group guard had hand handover hang
  has have he hear heard heartbeat held her high higher him his hold id identifier identity idle ie ignore immediate imminent implicit
  in inactive inactivity inbound include incoming increase indicate indication indicator info inform information initial initiate
  initiation initiator input instance interrupt interruption interval into intrusion invitation invite is it its item join keep
  keepalive kept kind know known lack lapse last late latest leave left length level lifetime limit line link list listen local
  location lock long longer lose loss lost low lower made make manual manually many max maximum me media member merge message min
  minimum miss mode modification monitor more move multi mute name near nearly need network new next no nobody non none normal not notice
  notification notify now number occur of off offer old on one ongoing open operation order organization original originate
  originator other out outcome outgoing outstanding over override own packet page paging park part participant participate party
  pass pause peer pending per peril period periodic permission permit ping place point poll position possible postpone pre empt
  emption emptive presence present press previous previously priority privacy private probe problem procedure proceed progress prolong
  protocol ptt push put quality query queue queueing radio range reach reachability reachable ready reason recall receipt receive
  receiver reception recipient reconnect record recover recovery redial redirect refresh refusal refuse reject rejection rejoin
  relay release remain remind reminder remote remove renew repeat repetition replace reply report request require reservation
  reserve reset resource respond responder response restart restore restrict result resume resumption retransmission retransmit
  retrieval retrieve retry return reverse revocation revoke ring role roll rtp run same sdp second security seen send sender sent
  sequence serve service session set setup she short show signal silence silent slot so some soon source speak speaker speech ssrc
  start state status still stop store success successful successfully supervise supervision support suspend suspension switch
  system take taken talk talker target temporarily temporary terminate termination test text than that their them there these they
  this those through time timeout timer to tone too total towards transfer transmission transmit try type ue unable unanswered
  unavailability unavailable unconfirmed under unhold unknown unmute unpark unreachability unreachable unsuccessful up update
  upgrade urgency urgent use user valid validity value via voice wait wake want warn warning was we were whether which who whom
  whose why will window wish with withdraw withdrawal without would yet`.split(/\s+/),
);

/** A word, and what it may be a form of. */
export function stemsOf(word: string): string[] {
  const stem = word.replace(/(ing|ed|es|s|ion|er|est|ment)$/, '');
  return [word, word.replace(/s$/, ''), stem, `${stem}e`, stem.replace(/(.)\1$/, '$1'), stem.replace(/i$/, 'y')];
}
