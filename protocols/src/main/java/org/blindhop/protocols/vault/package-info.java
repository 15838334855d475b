/**
 * SecGDB: a graph that its owner encrypts and updates, and that a host searches with a proxy's
 * help. It sees storage as a map of places to bytes.
 */
@NullMarked
package org.blindhop.protocols.vault;

import org.jspecify.annotations.NullMarked;
