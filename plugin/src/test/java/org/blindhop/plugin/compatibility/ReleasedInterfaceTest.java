package org.blindhop.plugin.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Today's classes against the listing that was made from the released jar. */
class ReleasedInterfaceTest {
  private static final Path RELEASE = Path.of("../compatibility/0.1.0");
  private static final Pattern OUR_CLASS = Pattern.compile("org\\.blindhop\\.[\\w.$]+");

  @Test
  void allThatWasReleasedIsStillThere() throws IOException, URISyntaxException {
    Listing today = Listing.of(ProductClasses.allPublic(), Offer.read(RELEASE));

    assertThat(Listing.read(RELEASE).brokenBy(today))
        .as("Users of the release rely on these. Keep the old form beside the new one")
        .isEmpty();
  }

  @Test
  void offeredMembersUseOnlyOfferedClassesAndEachOfThoseIsListed() throws IOException {
    List<String> named =
        Listing.read(RELEASE).lines().stream()
            .filter(line -> !line.endsWith(" is public"))
            .flatMap(line -> OUR_CLASS.matcher(line).results().map(MatchResult::group))
            .distinct()
            .toList();

    assertThat(named).containsExactlyInAnyOrderElementsOf(Offer.read(RELEASE).keySet());
  }
}
