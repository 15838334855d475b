/**
 * The vaults that this instance owns: their names, their life cycle, and keys and weights as users
 * give them.
 */
@NullMarked
package org.blindhop.plugin.vault;

import org.jspecify.annotations.NullMarked;
