package io.quarkiverse.actions.runtime.input.choice;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.TitleLoader;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Loads the options of a {@link Picker} from {@link AllowedValues}. Every query has a limit, so no table is read whole.
 */
public record PickerLoader(Texts texts, LocaleAndZone localeAndZone, OptionSearch optionSearch) {

    public static final int PAGE_SIZE = 20;

    /** With more options than this, a picker becomes an autocomplete, whichever widget was asked for. */
    private static final int MAX_LISTED = 2000;

    /** With more options than this, a picker becomes an autocomplete unless a widget was asked for. */
    public static final int MAX_LISTED_BY_DEFAULT = 100;

    /**
     * A search text, and the page of results that is wanted, from 1.
     *
     * @param typed the text before trimming, since white space may be part of an entity key
     */
    public record Search(String typed, int page) {

        public static final Search NONE = new Search("", 1);

        private static final int MAX_LENGTH = 200;
        private static final int MAX_PAGE = 1_000_000;

        /** Throws a {@link Rejection} for a text or a page number that is out of bounds. */
        public static Search of(String text, String page, Texts texts) {
            if (text.length() > MAX_LENGTH) {
                throw texts.rejection(ProblemCodes.OVER_LIMIT, "http.search-length", MAX_LENGTH);
            } else if (!ScalarType.isStorable(text)) {
                throw texts.rejection(ProblemCodes.MALFORMED, "input.characters");
            } else if (!page.matches("[1-9]\\d{0,6}") || Integer.parseInt(page) > MAX_PAGE) {
                throw texts.rejection(ProblemCodes.MALFORMED, "http.page-number", MAX_PAGE);
            }
            return new Search(text, Integer.parseInt(page));
        }

        public String text() {
            return RawValues.strip(typed);
        }

        public List<String> words() {
            return text().isEmpty() ? List.of() : List.of(text().split("(?U)\\s+", -1));
        }
    }

    /**
     * Loads all options if there are few enough for the widget, and otherwise a page of results and the chosen options.
     */
    public Uni<Picker> of(AllowedValues allowed, Widget widget, Collection<String> chosen, Search search) {
        int limit = widget == Widget.AUTOCOMPLETE ? -1 : widget == Widget.AUTO ? MAX_LISTED_BY_DEFAULT : MAX_LISTED;
        Uni<Boolean> few = allowed.choices() instanceof ChoiceSource.Query query && limit >= 0
                ? query.rows().hasAtMost(limit)
                : Uni.createFrom().item(allowed.listed().size() <= limit);
        return few.chain(all -> all
                ? slice(allowed, List.of(), 0, limit).map(entries -> new Picker(List.of(), entries, false, false))
                : search(allowed, search)
                        .chain(found -> chosen(allowed, chosen)
                                .map(selected -> new Picker(selected, found.entries(), true, found.more()))));
    }

    /** Loads only the options that are selected. */
    public Uni<Picker> chosenOnly(AllowedValues allowed, Collection<String> chosen) {
        return chosen(allowed, chosen).map(selected -> new Picker(selected, List.of(), true, false));
    }

    /** Adds the current value of an edited attribute, which the user may keep even if it is no longer allowed. */
    public Picker withStoredValue(Picker picker, Field field) {
        Object stored = field.settings().storedValue();
        List<Object> held = Stream.concat(
                        Stream.ofNullable(field.structure().isCollection() ? null : stored),
                        field.settings().heldValues().stream())
                .<Object>flatMap(
                        value -> field.structure() == ChangeModel.Structure.VALUE && field.shape() instanceof ListShape
                                ? entriesOf(field, value)
                                : Stream.of(value))
                .toList();
        Set<Option> missing = new LinkedHashSet<>(
                options(new AllowedValues(field.shape().single(), ChoiceSource.of(List.of())), held));
        picker.entries().forEach(missing::remove);
        return missing.isEmpty()
                ? picker
                : new Picker(
                        Stream.concat(missing.stream(), picker.chosen().stream())
                                .distinct()
                                .toList(),
                        picker.entries(),
                        picker.searched(),
                        picker.more());
    }

    private static Stream<Object> entriesOf(Field list, Object value) {
        List<Object> entries = new ArrayList<>();
        list.shape().forEach(value, list.path(), (path, entry) -> entries.add(entry));
        return entries.stream();
    }

    /**
     * Loads one page of the options that contain every word. An option whose key equals the search text comes first.
     */
    public Uni<Picker> search(AllowedValues allowed, Search search) {
        Uni<List<Option>> exact = search.page() == 1 && !search.typed().isEmpty()
                ? chosen(allowed, List.of(search.typed(), search.text()))
                : Uni.createFrom().item(List.of());
        return exact.chain(first -> slice(allowed, search.words(), (search.page() - 1) * PAGE_SIZE, PAGE_SIZE + 1)
                .map(found -> new Picker(
                        List.of(),
                        Stream.concat(first.stream(), found.stream().limit(PAGE_SIZE))
                                .distinct()
                                .toList(),
                        true,
                        found.size() > PAGE_SIZE)));
    }

    private Uni<List<Option>> slice(AllowedValues allowed, List<String> words, int offset, int limit) {
        if (allowed.choices() instanceof ChoiceSource.Query query) {
            return optionSearch
                    .matching(query.rows(), (EntityShape) allowed.shape(), words)
                    .<List<?>>chain(rows -> rows.slice(offset, limit))
                    .map(rows -> options(allowed, rows));
        }
        Predicate<String> matches = optionSearch.containsAll(words);
        return listedOptions(allowed)
                .map(all -> all.stream()
                        .filter(option -> matches.test(option.label()))
                        .skip(offset)
                        .limit(limit)
                        .toList());
    }

    private Uni<List<Option>> chosen(AllowedValues allowed, Collection<String> values) {
        if (!(allowed.choices() instanceof ChoiceSource.Query query)) {
            return listedOptions(allowed)
                    .map(all -> all.stream()
                            .filter(option -> values.contains(option.value()))
                            .toList());
        }
        KeyLookup lookup = ((EntityShape) allowed.shape()).lookup();
        List<EntityKey> keys = values.stream()
                .flatMap(value -> lookup.tryKey(value).stream())
                .distinct()
                .toList();
        return keys.isEmpty()
                ? Uni.createFrom().item(List.of())
                : query.rows().withKeys(lookup, keys).list().map(rows -> options(allowed, rows));
    }

    /** The application has loaded these objects itself, perhaps without what their titles read. */
    private Uni<List<Option>> listedOptions(AllowedValues allowed) {
        return TitleLoader.load(allowed.shape() instanceof EntityShape ? allowed.listed() : List.of())
                .map(loaded -> options(allowed, allowed.listed()));
    }

    private List<Option> options(AllowedValues allowed, Collection<?> values) {
        return values.stream()
                .map(value -> new Option(
                        (String) allowed.shape().toFormValue(value, localeAndZone),
                        allowed.labelOf(value)
                                .map(texts::translate)
                                .orElseGet(() -> allowed.shape() instanceof EntityShape entity
                                        ? entity.lookup().type().label(value, texts)
                                        : ((ScalarShape) allowed.shape()).type().label(value, texts, localeAndZone))))
                .toList();
    }
}
