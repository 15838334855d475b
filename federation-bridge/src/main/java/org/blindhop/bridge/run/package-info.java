/**
 * The bridge's front: it puts the capabilities together, and hands each request to the one that
 * serves it.
 */
@NullMarked
package org.blindhop.bridge.run;

import org.jspecify.annotations.NullMarked;
