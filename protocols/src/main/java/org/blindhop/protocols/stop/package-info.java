/**
 * The stop rules: how many iterations a run takes, and the noise that blurs that number.
 *
 * <p>Offered to users: {@code Schedule}. The rest is internal.
 */
@NullMarked
package org.blindhop.protocols.stop;

import org.jspecify.annotations.NullMarked;
