package io.quarkiverse.actions.runtime.run.change;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what an object holds for a field, for conflicts and previews. */
record StoredText(ValueFormatter formatter) {

    /** The value, or all entries of a collection. A secret is masked. */
    String of(Field field, @Nullable Object stored) {
        return isSecret(field)
                ? ValueFormatter.MASK
                : StoredValueLoader.singleValues(field, stored)
                        .map(single -> ofSingle(field, single))
                        .collect(joining(", "));
    }

    String ofSingle(Field field, Object single) {
        if (field.structure() == Structure.VALUE || !(field.shape().single() instanceof RecordShape group)) {
            return formatter.of(field.requireAttribute().mapping(), single);
        }
        Map<String, @Nullable Object> members = group.membersOf(single);
        return group.components().stream()
                .flatMap(part -> Stream.ofNullable(members.get(part.name())).map(value -> ofSingle(part, value)))
                .collect(joining(" "));
    }

    static boolean isSecret(Field field) {
        return field.settings().isSecret()
                || Names.looksSecret(field.name())
                || field.shape().components().stream().anyMatch(StoredText::isSecret);
    }
}
