package io.quarkiverse.actions.runtime.write;

import org.hibernate.engine.jdbc.batch.spi.Batch;
import org.hibernate.engine.jdbc.mutation.JdbcValueBindings;
import org.hibernate.engine.jdbc.mutation.MutationExecutor;
import org.hibernate.engine.jdbc.mutation.OperationResultChecker;
import org.hibernate.engine.jdbc.mutation.ParameterUsage;
import org.hibernate.engine.jdbc.mutation.TableInclusionChecker;
import org.hibernate.engine.jdbc.mutation.group.PreparedStatementDetails;
import org.hibernate.engine.jdbc.mutation.spi.BindingGroup;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.values.GeneratedValues;
import org.hibernate.sql.model.MutationOperation;
import org.hibernate.sql.model.MutationOperationGroup;
import org.hibernate.sql.model.TableMapping;
import org.hibernate.sql.model.ValuesAnalysis;

/** Hibernate binds every column of an embedded object. This drops the values of those that the statement does not set. */
record PartialBindings(MutationExecutor executor, MutationOperationGroup statement)
        implements MutationExecutor, JdbcValueBindings {

    @Override
    public void bindValue(Object value, String table, String column, ParameterUsage usage) {
        MutationOperation operation = statement.getOperation(table);
        if (usage != ParameterUsage.SET || operation.findValueDescriptor(column, usage) != null) {
            executor.getJdbcValueBindings().bindValue(value, table, column, usage);
        }
    }

    @Override
    public JdbcValueBindings getJdbcValueBindings() {
        return this;
    }

    @Override
    public BindingGroup getBindingGroup(String table) {
        return executor.getJdbcValueBindings().getBindingGroup(table);
    }

    @Override
    public void beforeStatement(PreparedStatementDetails details) {
        executor.getJdbcValueBindings().beforeStatement(details);
    }

    @Override
    public void afterStatement(TableMapping table) {
        executor.getJdbcValueBindings().afterStatement(table);
    }

    @Override
    public PreparedStatementDetails getPreparedStatementDetails(String table) {
        return executor.getPreparedStatementDetails(table);
    }

    @Override
    public GeneratedValues execute(
            Object model,
            ValuesAnalysis analysis,
            TableInclusionChecker inclusion,
            OperationResultChecker result,
            SharedSessionContractImplementor session) {
        return executor.execute(model, analysis, inclusion, result, session);
    }

    @Override
    public GeneratedValues execute(
            Object model,
            ValuesAnalysis analysis,
            TableInclusionChecker inclusion,
            OperationResultChecker result,
            SharedSessionContractImplementor session,
            Batch.StaleStateMapper staleState) {
        return executor.execute(model, analysis, inclusion, result, session, staleState);
    }

    @Override
    public void release() {
        executor.release();
    }
}
