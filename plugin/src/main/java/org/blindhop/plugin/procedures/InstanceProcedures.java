package org.blindhop.plugin.procedures;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.stream.Stream;
import org.blindhop.bridge.Bridge;
import org.blindhop.bridge.peers.Address;
import org.blindhop.plugin.server.Addresses;
import org.blindhop.plugin.server.Blindhop;
import org.blindhop.plugin.server.Call;
import org.blindhop.protocols.WireVersion;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Procedure;

/** What this instance is. */
public final class InstanceProcedures {
  @Context public Call call;

  /** What a peer's operator needs to pin us, and anything that our own should mend. */
  public record IdentityRow(
      @Nullable String organization,
      String fingerprint,
      @Nullable String address,
      ZonedDateTime notAfter,
      @Nullable String warning) {}

  /** The release, and the newest wire version that it speaks. */
  public record VersionRow(String version, long wireVersion) {}

  @Procedure(name = "blindhop.identity", mode = Mode.READ)
  @Description(
      "This instance's name, address and certificate fingerprint, for a peer to put in its peers file.")
  public Stream<IdentityRow> identity() {
    Bridge bridge = call.blindhop().bridge();
    Addresses addresses = call.blindhop().addresses();
    return Stream.of(
        new IdentityRow(
            call.blindhop().organization().orElse(null),
            bridge.identity().fingerprint().toString(),
            bridge.address().map(addresses::advertised).map(Address::toString).orElse(null),
            bridge.identity().certificate().getNotAfter().toInstant().atZone(ZoneOffset.UTC),
            bridge.warning().or(() -> bridge.address().flatMap(addresses::warning)).orElse(null)));
  }

  @Procedure(name = "blindhop.version", mode = Mode.READ)
  @Description("The installed release of Blindhop.")
  public Stream<VersionRow> version() {
    return Stream.of(new VersionRow(Blindhop.RELEASE, WireVersion.NEWEST.number()));
  }
}
