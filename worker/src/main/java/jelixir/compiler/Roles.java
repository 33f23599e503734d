package jelixir.compiler;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;

/** Names the part that a child plays in its parent; the engine's NodeRole has the same names. */
final class Roles {
    private Roles() {
    }

    static String of(Tree parent, Tree child) {
        if (child == type(parent) || parent.getKind() == Tree.Kind.UNION_TYPE) {
            return "TYPE";
        } else if (child == condition(parent)) {
            return "CONDITION";
        } else if (parent instanceof IfTree branch) {
            return child == branch.getThenStatement() ? "THEN" : "ELSE";
        } else if (parent instanceof ConditionalExpressionTree branch) {
            return child == branch.getTrueExpression() ? "THEN" : "ELSE";
        } else if (left(parent) != null) {
            return child == left(parent) ? "LEFT" : "RIGHT";
        } else if (parent instanceof ArrayAccessTree access) {
            return child == access.getIndex() ? "INDEX" : "RECEIVER";
        } else if (parent instanceof ForLoopTree loop && child != loop.getStatement()) {
            return loop.getUpdate().contains(child) ? "UPDATE" : "INIT";
        }
        return switch (parent.getKind()) {
            case MEMBER_SELECT, MEMBER_REFERENCE -> "RECEIVER";
            case METHOD_INVOCATION -> "ARGUMENT";
            case BLOCK -> "STATEMENT";
            case CASE -> inCase((CaseTree) parent, child);
            case NEW_CLASS -> inNew((NewClassTree) parent, child);
            case NEW_ARRAY -> ((NewArrayTree) parent).getDimensions().contains(child) ? "INDEX" : "VALUE";
            case TRY -> inTry((TryTree) parent, child);
            case LAMBDA_EXPRESSION -> child instanceof VariableTree ? "PARAMETER" : "BODY";
            default -> plain(parent, child);
        };
    }

    private static String plain(Tree parent, Tree child) {
        if (parent instanceof ClassTree) {
            return "MEMBER";
        } else if (child instanceof VariableTree) {
            return "PARAMETER";
        }
        return child instanceof ExpressionTree ? "VALUE" : "BODY";
    }

    private static String inCase(CaseTree parent, Tree child) {
        if (child == parent.getBody()) {
            return "BODY";
        }
        return child instanceof StatementTree ? "STATEMENT" : "LABEL";
    }

    private static String inNew(NewClassTree parent, Tree child) {
        if (child == parent.getEnclosingExpression()) {
            return "RECEIVER";
        }
        return parent.getArguments().contains(child) ? "ARGUMENT" : "BODY";
    }

    private static String inTry(TryTree parent, Tree child) {
        if (parent.getResources().contains(child)) {
            return "PARAMETER";
        }
        return child == parent.getBlock() ? "BODY" : child == parent.getFinallyBlock() ? "FINALLY" : "ELSE";
    }

    /** A name in one of these places is a type, even if javac cannot resolve it. */
    private static Tree type(Tree parent) {
        return switch (parent.getKind()) {
            case VARIABLE -> ((VariableTree) parent).getType();
            case METHOD -> ((MethodTree) parent).getReturnType();
            case TYPE_CAST -> ((TypeCastTree) parent).getType();
            case INSTANCE_OF -> ((InstanceOfTree) parent).getType();
            case NEW_CLASS -> ((NewClassTree) parent).getIdentifier();
            case NEW_ARRAY -> ((NewArrayTree) parent).getType();
            default -> null;
        };
    }

    private static Tree condition(Tree parent) {
        return switch (parent.getKind()) {
            case IF -> ((IfTree) parent).getCondition();
            case WHILE_LOOP -> ((WhileLoopTree) parent).getCondition();
            case DO_WHILE_LOOP -> ((DoWhileLoopTree) parent).getCondition();
            case FOR_LOOP -> ((ForLoopTree) parent).getCondition();
            case CONDITIONAL_EXPRESSION -> ((ConditionalExpressionTree) parent).getCondition();
            case ASSERT -> ((AssertTree) parent).getCondition();
            default -> null;
        };
    }

    private static Tree left(Tree parent) {
        if (parent instanceof BinaryTree binary) {
            return binary.getLeftOperand();
        } else if (parent instanceof AssignmentTree assignment) {
            return assignment.getVariable();
        }
        return parent instanceof CompoundAssignmentTree assignment ? assignment.getVariable() : null;
    }
}
