package org.blindhop.plugin.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable array without an end, in pages, so that a changed copy costs only the pages that
 * change.
 */
final class Pages<T> {
  private static final int SHIFT = 8;
  private static final int SIZE = 1 << SHIFT;
  private static final @Nullable Object[] BLANK = new Object[SIZE];

  private final @Nullable Object[][] pages;

  private Pages(@Nullable Object[][] pages) {
    this.pages = pages;
  }

  static <T> Pages<T> empty() {
    return new Pages<>(new Object[0][]);
  }

  private static @Nullable Object[] pageOf(@Nullable Object[][] pages, int page) {
    return page < pages.length ? pages[page] : BLANK;
  }

  @SuppressWarnings("unchecked") // Only an editor of the same type writes here.
  @Nullable T get(int index) {
    return (T) pageOf(pages, index >>> SHIFT)[index & (SIZE - 1)];
  }

  /** The places at which the two do not hold the very same object. */
  @SuppressWarnings(
      "ReferenceEquality") // What did not change is shared, which is what makes this quick.
  IntStream differences(Pages<T> other) {
    return IntStream.range(0, Math.max(pages.length, other.pages.length))
        .filter(page -> pageOf(pages, page) != pageOf(other.pages, page))
        .flatMap(page -> IntStream.range(page << SHIFT, (page + 1) << SHIFT))
        .filter(index -> get(index) != other.get(index));
  }

  Editor<T> edit() {
    return new Editor<>(pages);
  }

  /** A copy that is being changed. */
  static final class Editor<T> {
    private final BitSet copied = new BitSet();
    private @Nullable Object[][] pages;

    private Editor(@Nullable Object[][] original) {
      pages = original.clone();
    }

    @SuppressWarnings("unchecked") // See the class's own get.
    @Nullable T get(int index) {
      return (T) pageOf(pages, index >>> SHIFT)[index & (SIZE - 1)];
    }

    void set(int index, @Nullable T value) {
      int page = index >>> SHIFT;
      if (page >= pages.length) {
        int known = pages.length;
        pages = Arrays.copyOf(pages, page + 1 + page / 8);
        Arrays.fill(pages, known, pages.length, BLANK);
      }
      if (!copied.get(page)) {
        pages[page] = pages[page].clone();
        copied.set(page);
      }
      pages[page][index & (SIZE - 1)] = value;
    }

    /** It ends this editor's use. */
    Pages<T> finish() {
      return new Pages<>(pages);
    }
  }
}
