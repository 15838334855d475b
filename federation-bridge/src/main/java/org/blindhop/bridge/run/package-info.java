/** A request from start to end, on the asking side and on the answering one. */
@NullMarked
package org.blindhop.bridge.run;

import org.jspecify.annotations.NullMarked;
