package org.blindhop.bridge.vault;

import org.blindhop.bridge.support.Text;

/**
 * What a proxy keeps of a vault: whose it is, who may ask for comparisons, and a key.
 *
 * @param secretKey the Paillier key; empty in format 2
 * @param padKey empty in format 1
 */
public record ProxyKey(String owner, String host, String secretKey, String padKey) {
  @Override
  public String toString() {
    return "a key of " + Text.quote(owner);
  }
}
