package org.blindhop.bridge.vault;

import org.blindhop.bridge.support.Text;

/**
 * What a proxy keeps of a vault: whose it is, who may ask for comparisons, and the Paillier key.
 */
public record ProxyKey(String owner, String host, String secretKey) {
  @Override
  public String toString() {
    return "a key of " + Text.quote(owner);
  }
}
