/** Versioned, checksummed binary files. */
@NullMarked
package org.blindhop.plugin.files;

import org.jspecify.annotations.NullMarked;
