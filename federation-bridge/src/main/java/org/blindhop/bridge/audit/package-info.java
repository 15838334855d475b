/** The audit log: an append-only chain of JSON lines, one for each request sent or received. */
@NullMarked
package org.blindhop.bridge.audit;

import org.jspecify.annotations.NullMarked;
