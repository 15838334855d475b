/**
 * A private graph laid on a public one, its maps, and what algorithms over both are made of.
 *
 * <p>Offered to users: all public classes, but for how an {@code Overlay} is made and its
 * projections. The rest is internal.
 */
@NullMarked
package org.blindhop.plugin.overlay;

import org.jspecify.annotations.NullMarked;
