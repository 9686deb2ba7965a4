package io.quarkiverse.actions.runtime.run.compile;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.form.ColumnBoundsFactory;
import io.quarkiverse.actions.runtime.input.form.FormBuilder;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.stage.ObjectLoop;
import java.util.Map;

/**
 * What compiling an action needs.
 *
 * @param wraps the stages of each {@code @Wrap} method that has been asked so far
 */
record CompileContext(
        EntityRegistry entities,
        AdminRegistry admins,
        ConstraintChecker constraints,
        TableCatalog tables,
        ActionsConfig config,
        RecordedActions recorded,
        Map<String, Stages> wraps) {

    MethodCall call(MethodModel method) {
        return recorded.call(method);
    }

    Stages stagesOf(MethodModel method) {
        return wraps.computeIfAbsent(method.id(), key -> (Stages) requireNonNull(
                call(method).invoke(new Object[0]), () -> method.location() + " returned null, not Stages"));
    }

    FormBuilder formBuilder(ActionModel action) {
        RecordedActions.TypeFacts types = recorded.types();
        return new FormBuilder(
                action,
                entities,
                constraints,
                new ScalarTypeRegistry(types.fieldTypes()),
                types.labelAttributes(),
                types.addableRecords(),
                new ColumnBoundsFactory(action, tables, types.attributeWrites()),
                config.limits().uploadSize().asLongValue());
    }

    ObjectLoop.Setup objectLoop(ActionModel action, boolean hasChecks, boolean runsBody) {
        return new ObjectLoop.Setup(action.objectName(), config.chunkSize(), hasChecks, runsBody);
    }
}
