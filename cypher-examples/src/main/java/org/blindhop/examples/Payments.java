package org.blindhop.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A made-up payments graph of two banks, the same on every run. Beside the everyday transfers lies
 * one chain from A-9001 to A-9004 that leaves bank A, passes a flagged account, and comes back.
 * A-9005 pays into that chain after the money has moved on, and A-9006 shares a phone with the
 * flagged account.
 */
final class Payments {
  private static final int ACCOUNTS_PER_BANK = 1500;
  private static final int TRANSFERS_PER_ACCOUNT = 2;
  private static final int ONE_IN_CROSSES = 20;
  private static final int ONE_IN_IS_FLAGGED = 300;
  private static final List<String> CHAIN =
      List.of("A-9001", "A-9002", "B-9001", "B-9002", "B-9003", "A-9003", "A-9004");
  private static final String MULE = "B-9004";

  private static final Instant MARCH = Instant.parse("2026-03-01T00:00:00Z");
  private static final int HOURS_IN_MARCH = 31 * 24;

  /**
   * @param hour counted from the start of March
   */
  private record Transfer(String payer, String payee, double days, int hour, int amount) {}

  private record SignIn(String device, String account) {}

  private final List<Transfer> transfers = new ArrayList<>();
  private final List<SignIn> signIns = new ArrayList<>();
  private final Set<String> flagged = new HashSet<>(Set.of(MULE));

  Payments() {
    for (int serial = 0; serial < 2 * ACCOUNTS_PER_BANK * TRANSFERS_PER_ACCOUNT; serial++) {
      boolean fromA = serial % 2 == 0;
      int payer = serial / 2 % ACCOUNTS_PER_BANK;
      // Squaring sends most transfers to a few accounts, as to shops.
      double popularity = scatter(serial, 1000) / 1000.0;
      int payee = (int) (popularity * popularity * ACCOUNTS_PER_BANK);
      boolean crosses = scatter(-serial, ONE_IN_CROSSES) == 0;
      transfers.add(
          new Transfer(
              account(fromA, payer),
              account(fromA != crosses, payee),
              1 + scatter(serial, 9) / 2.0,
              scatter(3 * serial, HOURS_IN_MARCH),
              5 + scatter(5 * serial, 500)));
      if (serial < 2 * ACCOUNTS_PER_BANK && payer % 3 == 0) {
        signIns.add(new SignIn("phone-" + (1000 + serial), account(fromA, payer)));
      }
      if (payer % ONE_IN_IS_FLAGGED == ONE_IN_IS_FLAGGED - 1) {
        flagged.add(account(fromA, payer));
      }
    }
    for (int i = 1; i < CHAIN.size(); i++) {
      transfers.add(
          new Transfer(CHAIN.get(i - 1), CHAIN.get(i), 0.5, 9 * 24 + 12 * i, 9600 - 50 * i));
    }
    transfers.add(new Transfer("B-9002", MULE, 0.5, 11 * 24, 4000));
    transfers.add(new Transfer(MULE, account(false, 7), 1, 12 * 24, 3900));
    transfers.add(new Transfer("A-9004", account(true, 1400), 1, 13 * 24, 60));
    transfers.add(new Transfer("A-9005", "B-9001", 0.5, 24 * 24, 2500));
    transfers.add(new Transfer("A-9006", "A-9007", 0.5, 14 * 24, 3800));
    signIns.addAll(List.of(new SignIn("phone-77", "A-9006"), new SignIn("phone-77", MULE)));
  }

  private static String account(boolean atA, int number) {
    return String.format(Locale.ROOT, "%s-%04d", atA ? "A" : "B", number);
  }

  private static int scatter(int serial, int range) {
    long mixed = serial * 0x9e3779b97f4a7c15L;
    return Math.floorMod(((mixed ^ (mixed >>> 31)) * 0xbf58476d1ce4e5b9L) >>> 32, range);
  }

  private static String bankOf(String account) {
    return account.startsWith("A") ? "bank-a" : "bank-b";
  }

  /** Writes what one bank knows, as accounts.csv, transfers.csv and signins.csv. */
  void export(String bank, Path directory) throws IOException {
    List<Transfer> known =
        transfers.stream()
            .filter(t -> bankOf(t.payer()).equals(bank) || bankOf(t.payee()).equals(bank))
            .toList();
    write(
        directory.resolve("transfers.csv"),
        "payer,payee,days,at,amount",
        known.stream()
            .map(
                t ->
                    String.join(
                        ",",
                        t.payer(),
                        t.payee(),
                        Double.toString(t.days()),
                        MARCH.plus(Duration.ofHours(t.hour())).toString(),
                        Integer.toString(t.amount()))));
    write(
        directory.resolve("signins.csv"),
        "device,iban",
        signIns.stream()
            .filter(each -> bankOf(each.account()).equals(bank))
            .map(each -> each.device() + "," + each.account()));
    write(
        directory.resolve("accounts.csv"),
        "iban,bank,flagged",
        known.stream()
            .flatMap(t -> Stream.of(t.payer(), t.payee()))
            .distinct()
            .sorted()
            .map(
                iban ->
                    iban
                        + ","
                        + bankOf(iban)
                        + ","
                        + (bankOf(iban).equals(bank) && flagged.contains(iban))));
  }

  private static void write(Path file, String header, Stream<String> rows) throws IOException {
    Files.write(file, Stream.concat(Stream.of(header), rows).toList());
  }
}
