package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.stream.Stream;

/**
 * The terms under which the index of runs holds their entity keys. Indexing each key of a large selection would take longer than updating its
 * rows, so keys that differ only in their last two characters then share a term. Stored runs depend on these terms.
 */
final class KeyIndexTerms {
    private static final int MAX_EXACT = 1000;

    /** An index entry holds about 2,700 bytes, which this many characters never exceed. */
    private static final int MAX_TERM_LENGTH = 500;

    private KeyIndexTerms() {}

    static List<String> toIndex(List<String> keys) {
        return (keys.size() <= MAX_EXACT
                        ? keys.stream()
                        : keys.stream().map(KeyIndexTerms::prefixTerm).distinct())
                .map(KeyIndexTerms::indexable)
                .toList();
    }

    /** Every run with one of the keys has one of these terms, but so may others. */
    static List<String> toFind(List<String> keys) {
        return keys.stream()
                .flatMap(key -> Stream.of(key, prefixTerm(key)))
                .flatMap(term -> Stream.of(term, indexable(term)))
                .distinct()
                .toList();
    }

    private static String indexable(String term) {
        return Names.cut(term, MAX_TERM_LENGTH);
    }

    private static String prefixTerm(String key) {
        return key.substring(0, key.offsetByCodePoints(0, Math.max(0, key.codePointCount(0, key.length()) - 2))) + "*";
    }
}
