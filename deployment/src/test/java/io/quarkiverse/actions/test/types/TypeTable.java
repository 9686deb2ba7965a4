package io.quarkiverse.actions.test.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The table in {@code docs/types.md}, joined with the values in {@code specimens.txt}. */
public final class TypeTable {

    /** An attribute of {@link Specimen}, with two values in JSON, and the headings under which its row says yes. */
    public record Sample(String attribute, String low, String high, String shown, List<String> abilities) {}

    private TypeTable() {}

    /** It fails if a row of the table has no sample. */
    public static List<Sample> samples() {
        List<List<String>> table = lines("../docs/types.md").stream()
                .dropWhile(line -> !line.startsWith("| Type | Sort |"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> cells(line.substring(1)))
                .toList();
        List<String> headings = table.get(0);
        List<List<String>> rows = table.subList(2, table.size());
        List<List<String>> values = lines("src/test/resources/specimens.txt").stream()
                .skip(1)
                .map(TypeTable::cells)
                .toList();
        assertThat(values.stream().map(sample -> sample.get(0)).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        rows.stream().map(TypeTable::startOf).toList());
        return values.stream()
                .flatMap(sample -> rows.stream()
                        .filter(row -> startOf(row).equals(sample.get(0)))
                        .map(row -> new Sample(
                                sample.get(1),
                                sample.get(2),
                                sample.get(3),
                                sample.get(4),
                                headings.stream()
                                        .filter(heading -> row.get(headings.indexOf(heading))
                                                .equals("yes"))
                                        .toList())))
                .toList();
    }

    public static List<Sample> thatCan(String heading) {
        List<Sample> able = samples().stream()
                .filter(sample -> sample.abilities().contains(heading))
                .toList();
        assertThat(able).isNotEmpty();
        return able;
    }

    private static String startOf(List<String> row) {
        return row.get(0).split("[,;]", 2)[0];
    }

    private static List<String> cells(String line) {
        return Arrays.stream(line.split("\\|", -1)).map(String::strip).toList();
    }

    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(Path.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
