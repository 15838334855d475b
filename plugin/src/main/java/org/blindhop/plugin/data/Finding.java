package org.blindhop.plugin.data;

import org.blindhop.bridge.support.Text;

/** What a projection counts while it follows commits, for its warnings and its problem. */
enum Finding {
  NODE,
  STUB,
  SHARED_NODE,
  /** By the {@link Owner}. */
  KNOWN_OWNER,
  /** By the owner value. */
  UNKNOWN_OWNER,
  /** By the set's place among the names. */
  OWN_MEMBER,
  OTHER_MEMBER,
  /** By the key. */
  PADDED_KEY,
  /** By the sentence that says what is wrong. */
  DUPLICATE_KEY,
  BAD_DATA,
  LINK,
  CROSSING,
  FILTERED_OUT,
  /** By its {@link Ends}. */
  LACKS_FILTER_PROPERTY,
  BEYOND_THE_CUT,
  ROUNDED_TO_ZERO,
  NEGATIVE_AMOUNT,
  /** By a phrase that describes it. */
  LOOSE_TRANSACTION,
  /** By its {@link Detours.Detour}. */
  DETOUR;

  /** The keys of a relationship's nodes. */
  record Ends(String start, String end) {
    @Override
    public String toString() {
      return "from " + Text.quote(start) + " to " + Text.quote(end);
    }
  }
}
