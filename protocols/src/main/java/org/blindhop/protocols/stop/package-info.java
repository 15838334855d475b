/** The stop rules: how many iterations a run takes, and the noise that blurs that number. */
@NullMarked
package org.blindhop.protocols.stop;

import org.jspecify.annotations.NullMarked;
