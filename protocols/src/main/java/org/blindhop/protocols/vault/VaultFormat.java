package org.blindhop.protocols.vault;

/** How a vault is encrypted. It keeps its format for life. */
public enum VaultFormat {
  /** The SecGDB paper's scheme. */
  PAILLIER(1),
  /** Sealed lists with masked weights. Its host and proxy need wire version 3. */
  LISTS(2);

  private final int number;

  VaultFormat(int number) {
    this.number = number;
  }

  /** The name that users know. */
  public int number() {
    return number;
  }
}
