package io.quarkiverse.actions.runtime.input.parse;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a parsed input against the {@link FieldLimits} of its field, and of the fields inside it. */
public final class LimitCheck {

    private final ParseContext context;
    private final LocaleAndZone localeAndZone;

    private LimitCheck(ParseContext context, LocaleAndZone localeAndZone) {
        this.localeAndZone = localeAndZone;
        this.context = context;
    }

    /** A caller cannot change a read-only or removed field, so that has no problems. */
    public static List<Problem> problemsOf(
            Field input, @Nullable Object value, Texts texts, LocaleAndZone localeAndZone) {
        ParseContext context = new ParseContext(texts, localeAndZone, Integer.MAX_VALUE);
        new LimitCheck(context, localeAndZone).check(input, value, input.path());
        return context.problems();
    }

    private void check(Field field, @Nullable Object given, FieldPath path) {
        Object value = RawValues.unwrap(given);
        if (value == null || field.settings().isFixed()) {
            return;
        }
        field.settings()
                .limits()
                .check(value, path, bound -> field.shape().single().toFormValue(bound, localeAndZone), context);
        if (field.shape().single() instanceof RecordShape group) {
            field.shape().forEach(value, path, (recordPath, record) -> {
                Map<String, @Nullable Object> members = group.membersOf(record);
                group.components()
                        .forEach(component ->
                                check(component, members.get(component.name()), recordPath.child(component.name())));
            });
        }
    }
}
