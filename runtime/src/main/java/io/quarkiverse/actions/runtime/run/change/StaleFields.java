package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of an edit whose attributes someone else has changed since its page was drawn.
 *
 * @param now the revision of what is stored
 * @param drawn the revision that the page has posted
 */
public record StaleFields(Revision now, Revision drawn, ValueFormatter formatter) {

    /** A problem for each such field at or below a path, or one for a whole collection. */
    public Stream<Problem> problems(Field field, FieldPath path, @Nullable Object stored) {
        Texts texts = formatter.texts();
        if (!now.differsFrom(drawn, path.text())) {
            return Stream.empty();
        } else if (field.structure().isCollection()) {
            return Stream.of(texts.problem(path.text(), ProblemCodes.STALE, "edit.stale-list"));
        } else if (field.structure() != Structure.VALUE) {
            Map<String, @Nullable Object> members =
                    stored == null ? new HashMap<>() : ((RecordShape) field.shape()).membersOf(stored);
            return field.shape().components().stream()
                    .flatMap(part -> problems(part, path.child(part.name()), members.get(part.name())));
        } else if (stored == null) {
            return Stream.of(texts.problem(path.text(), ProblemCodes.STALE, "edit.emptied"));
        }
        String shown = field.settings().isSecret()
                ? ValueFormatter.MASK
                : formatter.of(field.requireAttribute().mapping(), stored);
        return Stream.of(texts.problem(path.text(), ProblemCodes.STALE, "edit.stale", shown));
    }
}
