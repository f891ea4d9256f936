using Tomlyn.Syntax;
using Table = System.Collections.Generic.Dictionary<string, object>;

namespace RouteScreen.IO;

/// <summary>Builds plain values from TOML's syntax. The library's own serializer lets a repeated key pass, keeping the last.</summary>
internal static class TomlTree
{
    public static Table Build(DocumentSyntax document, string where)
    {
        var root = Fill(TomlText.NewTable(), document.KeyValues, where);
        foreach (var section in document.Tables)
        {
            var names = Names(section.Name!, where);
            if (section is TableArraySyntax)
            {
                var parent = Descend(root, names[..^1], where);
                parent.TryAdd(names[^1], new List<object>());
                (parent[names[^1]] as List<object> ?? throw Twice(names[^1], where)).Add(TomlText.NewTable());
            }

            Fill(Descend(root, names, where), section.Items, where);
        }

        return root;
    }

    private static Table Fill(Table table, IEnumerable<KeyValueSyntax> entries, string where)
    {
        foreach (var entry in entries)
        {
            var names = Names(entry.Key!, where);
            if (!Descend(table, names[..^1], where).TryAdd(names[^1], Value(entry.Value!, where)))
            {
                throw Twice(names[^1], where);
            }
        }

        return table;
    }

    /// <summary>The table at a dotted name, made if need be. In a list of tables, that is the latest.</summary>
    private static Table Descend(Table table, string[] names, string where)
    {
        foreach (var name in names)
        {
            table.TryAdd(name, TomlText.NewTable());
            table = (table[name] is List<object> and [.., var latest] ? latest : table[name]) as Table ?? throw Twice(name, where);
        }

        return table;
    }

    private static object Value(ValueSyntax value, string where) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax whole => (double)whole.Value,
        FloatValueSyntax number => number.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax list => list.Items.Select(item => Value(item.Value!, where)).ToList(),
        InlineTableSyntax table => Fill(TomlText.NewTable(), table.Items.Select(item => item.KeyValue!), where),
        _ => (value as DateTimeValueSyntax)?.Token?.Text ?? "",
    };

    private static string[] Names(KeySyntax key, string where) => key.DotKeys.ChildrenCount < Limits.Nesting
        ? [.. key.DotKeys.Select(item => item.Key).Prepend(key.Key)
            .Select(name => ((name as BareKeySyntax)?.Key?.Text ?? (name as StringValueSyntax)?.Value ?? "").Trim())]
        : throw Limits.Exceeded(where, Limits.Nesting, "levels of nesting", "Check that it is a study file.");

    private static InputException Twice(string name, string where) =>
        new($"{where}: {Spelling.Quote(name)} is given twice, in different letter case. Keep one.");
}
