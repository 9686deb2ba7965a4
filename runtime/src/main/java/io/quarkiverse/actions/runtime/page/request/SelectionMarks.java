package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Encodes a subset of a selection as a bit for each position, so that a page can post back any number of objects in one
 * short value. The value starts with the size of the selection. A selection only ever shrinks, so the positions are
 * still valid if the size is the same.
 */
public final class SelectionMarks {

    private SelectionMarks() {}

    public static String encode(List<String> selection, Set<String> marked) {
        BitSet positions = new BitSet();
        IntStream.range(0, selection.size())
                .filter(i -> marked.contains(selection.get(i)))
                .forEach(positions::set);
        return prefixOf(selection) + Base64.getUrlEncoder().withoutPadding().encodeToString(positions.toByteArray());
    }

    /** The entity keys that are marked; none if the marks were made for a selection of another size. */
    static List<String> decode(List<String> selection, String marks, Texts texts) {
        String prefix = prefixOf(selection);
        if (!marks.startsWith(prefix)) {
            return List.of();
        }
        BitSet positions;
        try {
            positions = BitSet.valueOf(Base64.getUrlDecoder().decode(marks.substring(prefix.length())));
        } catch (IllegalArgumentException malformed) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.encoding");
        }
        return IntStream.range(0, selection.size())
                .filter(positions::get)
                .mapToObj(selection::get)
                .toList();
    }

    private static String prefixOf(List<String> selection) {
        return selection.size() + ":";
    }
}
