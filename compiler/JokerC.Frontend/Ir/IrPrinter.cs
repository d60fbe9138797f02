using System.Text;

namespace JokerC.Frontend.Ir;

/// <summary>Writes IR as indented S-expressions, with the type after each node whose type is known.</summary>
internal static class IrPrinter
{
    private const int LongestLine = 100;
    private const int DeepestIndent = 120;

    public static string Print(Node node, int indent = 0)
    {
        var text = new StringBuilder();
        Write(text, node, indent);
        return text.ToString();
    }

    private static void Write(StringBuilder text, Node node, int indent)
    {
        List<Node> children = [];
        node.ForEachChild(children.Add);
        if (children.Count == 0 && node is not Operation)
        {
            text.Append(node.Label).Append(node is Constant ? "" : TypeSuffix(node));
            return;
        }

        text.Append('(').Append(node.Label).Append(TypeSuffix(node));
        var budget = LongestLine - indent;
        var isOneLine = Fits(node, ref budget);
        for (var i = 0; i < children.Count; i++)
        {
            // A chain of lets reads as a list, not a staircase.
            var childIndent = node is Let && i == 1 && children[i] is Let ? indent : Math.Min(indent + 2, DeepestIndent);
            if (isOneLine || (i == 0 && node is Let or If))
            {
                text.Append(' ');
            }
            else
            {
                text.Append('\n').Append(' ', childIndent);
            }

            Write(text, children[i], childIndent);
        }

        text.Append(')');
    }

    private static bool Fits(Node node, ref int budget)
    {
        budget -= node.Label.Length + TypeSuffix(node).Length + 2;
        List<Node> children = [];
        node.ForEachChild(children.Add);
        for (var i = 0; i < children.Count && budget >= 0; i++)
        {
            Fits(children[i], ref budget);
        }

        return budget >= 0;
    }

    // The type of a collection is long, so it is shown only where a local is read.
    private static string TypeSuffix(Node node)
    {
        var isShown = node.Type.IsOnly(Kinds.Scalar) || (node is LocalRef && node.Type.HasStructure);
        return isShown && !node.Type.IsNever && node is not (Let or Do) ? ":" + TypeText.Briefly(node.Type) : "";
    }
}
