package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.ColumnType;
import io.quarkiverse.actions.deployment.discover.ColumnType.Ability;
import io.quarkiverse.actions.deployment.discover.ColumnType.Storage;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.model.TypeModel.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Type;

/**
 * Builds the input of a basic attribute, whose mapping may give it a field that its Java type alone would not. The model
 * names the class in whose notation the values are written. Start-up finds the conversion in Hibernate's mapping.
 */
record ColumnInputs(ModelContext context, String location) {

    InputModel input(AttributePath attribute, InputDeclaration declared) {
        InputModelBuilder builder = new InputModelBuilder(context.types(), context.customTypes(), context.errors());
        ColumnType column = columnOf(attribute).orElse(null);
        if (column == null || isRecordWithFields(column.javaType(), declared)) {
            return builder.input(declared, location);
        }
        boolean elements = attribute.has("ElementCollection");
        if (!column.can(Ability.EDIT)
                || (elements && column.storage() != Storage.SCALAR && column.storage() != Storage.CONVERTED)) {
            context.errors()
                    .add(
                            ErrorCode.NO_FIELD,
                            location,
                            "'" + attribute.path() + "' cannot be set from a form, because there is no field for "
                                    + TypeIndex.displayName(attribute.type()),
                            column.advice(Ability.EDIT));
        }
        TypeModel type = typeOf(column);
        return builder.input(declared, location, elements ? listOf(declared.type(), type) : type);
    }

    private Optional<ColumnType> columnOf(AttributePath attribute) {
        AttributePath first = attribute;
        while (first.parent() != null) {
            first = first.parent();
        }
        return context.columns().at(first.entity(), attribute.path());
    }

    private TypeModel typeOf(ColumnType column) {
        Type written = column.writtenAs();
        String name = written.name().toString();
        return switch (column.storage()) {
            case SCALAR, CONVERTED, OTHER -> TypeModel.of(Kind.SCALAR, name);
            case BYTES -> TypeModel.of(Kind.FILE, name);
            case ARRAY -> listOf(column.javaType(), TypeModel.of(Kind.SCALAR, name));
            case JSON -> TypeModel.of(Kind.SCALAR, jsonClassOf(written));
        };
    }

    private static TypeModel listOf(Type container, TypeModel element) {
        return new TypeModel(
                TypeIndex.is(container, Set.class) ? Kind.SET : Kind.LIST,
                container.name().toString(),
                element,
                List.of(),
                List.of());
    }

    /** A JSON document counts as a {@code Map}, unless the attribute holds its text. */
    private String jsonClassOf(Type type) {
        String name = type.name().toString();
        return TypeIndex.is(type, String.class) || context.customTypes().contains(name) ? name : Map.class.getName();
    }

    /** A record in one column has a field for each component, if there is one for each. */
    private boolean isRecordWithFields(Type type, InputDeclaration declared) {
        if (context.types().classOf(type).filter(ClassInfo::isRecord).isEmpty()) {
            return false;
        }
        BuildErrors trial = new BuildErrors();
        new InputModelBuilder(context.types(), context.customTypes(), trial).input(declared, location);
        return trial.isEmpty();
    }
}
