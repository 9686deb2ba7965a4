package io.quarkiverse.actions.runtime.input.form;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.column.AttributeColumns;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.input.field.ColumnBounds;
import io.quarkiverse.actions.runtime.input.field.ColumnBounds.Rewriting;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AttributeWrites;
import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the columns behind the fields of one action, and how far their limits apply to its inputs. */
public record ColumnBoundsFactory(ActionModel action, TableCatalog catalog, AttributeWrites writes) {

    @Nullable
    ColumnBounds of(InputModel input, FieldAttribute attribute) {
        String valueType =
                requireNonNullElse(input.type().element(), input.type()).className();
        return AttributeColumns.of(attribute.mapping(), catalog)
                .map(columns -> new ColumnBounds(columns, rewriting(input, attribute, columns), valueType))
                .orElse(null);
    }

    private Rewriting rewriting(InputModel input, FieldAttribute attribute, AttributeColumns columns) {
        List<String> written = new ArrayList<>(writes.of(action.id()));
        written.addAll(writes.of(columns.entity().getName()));
        boolean named = List.of(attribute.path().split("\\.", -1)).stream().anyMatch(written::contains);
        boolean possibly = written.contains(AttributeWrites.ANY);
        if (named || action.normalizes(attribute.path()) || (possibly && (input.password() || input.secret()))) {
            return Rewriting.CERTAINLY;
        }
        return possibly ? Rewriting.POSSIBLY : Rewriting.NEVER;
    }
}
