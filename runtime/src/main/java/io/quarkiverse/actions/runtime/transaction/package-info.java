/**
 * The session and the transaction of a run, and the failures of the database.
 *
 * <p>{@code Transactions} is the entry point. It begins a transaction through {@code NewTransactionRunner} or joins the
 * caller's through {@code JoinedTransactionRunner}, and gives the run a {@code UnitOfWork}. {@code NestedCalls} finds
 * that unit again when an action calls another action.
 */
@NullMarked
package io.quarkiverse.actions.runtime.transaction;

import org.jspecify.annotations.NullMarked;
