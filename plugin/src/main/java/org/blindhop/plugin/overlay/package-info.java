/** A private graph laid on a public one, its maps, and what algorithms over both are made of. */
@NullMarked
package org.blindhop.plugin.overlay;

import org.jspecify.annotations.NullMarked;
