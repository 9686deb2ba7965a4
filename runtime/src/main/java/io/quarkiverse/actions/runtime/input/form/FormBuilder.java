package io.quarkiverse.actions.runtime.input.form;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds the declared form of an action at start-up.
 *
 * @param labelAttributes by entity class, the text attributes that its label shows
 */
public record FormBuilder(
        ActionModel action,
        EntityRegistry entities,
        ConstraintChecker constraints,
        ScalarTypeRegistry scalars,
        Map<String, List<String>> labelAttributes,
        AddableRecordsModel addableRecords,
        ColumnBoundsFactory columns,
        long maxUploadBytes) {

    /** Throws a {@link DefinitionException} if a default does not fit its input. */
    public Form build() {
        FieldFactory fields = new FieldFactory(
                action,
                constraints.validator(),
                this::singleShape,
                path -> entities.type(Classes.load(requireNonNull(action.entity())))
                        .attribute(path),
                columns);
        return new Form(
                action,
                fields.declaredFields(),
                new AddedFieldFactory(action, entities, scalars, fields, addableRecords));
    }

    /** The shape of an entity's picker; without {@code search} attributes, it searches what the label shows. */
    public EntityShape entityShape(KeyLookup lookup, List<String> search) {
        return new EntityShape(
                lookup,
                search.isEmpty()
                        ? labelAttributes.getOrDefault(lookup.type().javaType().getName(), List.of())
                        : search,
                !search.isEmpty());
    }

    private Shape singleShape(InputModel input, TypeModel type, @Nullable Attribute attribute) {
        return switch (type.kind()) {
            case ENTITY -> entityShape(new KeyLookup(entities.type(Classes.load(type.className())), ""), type.search());
            case FILE -> FileShape.of(input, maxUploadBytes);
            default ->
                new ScalarShape(Optional.ofNullable(attribute)
                        .flatMap(scalars::find)
                        .orElseGet(() -> attribute == null || scalars.has(Classes.load(type.className()))
                                ? scalars.of(type.className())
                                : scalars.of(attribute)));
        };
    }
}
