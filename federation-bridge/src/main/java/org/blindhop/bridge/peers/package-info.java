/** The peers file: whom we trust, where they are, and what each may ask of us. */
@NullMarked
package org.blindhop.bridge.peers;

import org.jspecify.annotations.NullMarked;
