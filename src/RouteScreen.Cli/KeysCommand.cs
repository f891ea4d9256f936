using System.Collections;
using System.CommandLine;
using RouteScreen.Analysis;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>Lists the study keys from their own descriptions, so that the reference cannot drift from the code.</summary>
internal sealed class KeysCommand : ExampledCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string?> _filter = new("WORD")
    {
        Description = "List only the keys whose name or meaning has this in it",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _markdown = new("--markdown") { Description = "Print the reference page" };

    public KeysCommand(Terminal terminal)
        : base("keys", "List the study keys, with their defaults and sources", "routescreen keys screening", "routescreen keys valve")
    {
        _terminal = terminal;
        Add(_filter);
        Add(_markdown);
    }

    protected override int Run(ParseResult parsed)
    {
        var word = parsed.GetValue(_filter) ?? "";
        var keys = Walk(typeof(StudySettings), new StudySettings(), "", "")
            .Where(key => key.Path.Contains(word, StringComparison.OrdinalIgnoreCase)
                || key.Meaning.Contains(word, StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (keys.Count == 0)
        {
            throw new InputException($"No study key mentions \"{word}\". Run routescreen keys for them all.");
        }

        if (parsed.GetValue(_markdown))
        {
            PrintMarkdown(keys);
            return ExitCode.Ran;
        }

        foreach (var key in keys)
        {
            var value = key.Default.Length > 0 ? $" = {key.Default}" : "";
            var source = key.Source.Length > 0 ? $" Source: {key.Source}." : "";
            _terminal.Out.WriteLine($"{key.Path}{value}\n    {key.Meaning}.{source}");
        }

        return ExitCode.Ran;
    }

    private static IEnumerable<Key> Walk(Type type, object? defaults, string prefix, string context) =>
        SettingKey.Of(type).SelectMany(key =>
        {
            var value = defaults is null ? null : key.Property.GetValue(defaults);
            var item = key.Type.IsGenericType ? key.Type.GenericTypeArguments[0] : key.Type;
            var source = key.About.Source + (key.About.Unconfirmed ? " (unconfirmed)" : "");
            var unlisted = item.IsEnum
                && !Enum.GetNames(item).All(name => key.About.Meaning.Contains(SettingKey.SnakeCase(name), StringComparison.Ordinal));
            var choices = unlisted ? $". One of: {string.Join(", ", Enum.GetNames(item).Select(SettingKey.SnakeCase))}" : "";
            var own = new Key(prefix + key.Name, Text(value), context + key.About.Meaning.TrimEnd('.') + choices, source);

            // One record that serves several tables has the same words in each, so each table's own words go first.
            var shared = SettingKey.Of(type).Count(other => other.Type == key.Type) > 1;
            return key.IsTable ? Walk(key.Type, value, $"{own.Path}.", shared ? $"{key.About.Meaning}. " : "")
                : SettingKey.Of(item).Count > 0 ? Walk(item, null, $"{own.Path}[].", "").Prepend(own)
                : [own];
        });

    private static string Text(object? value) => value switch
    {
        null => "",
        string text => $"\"{text}\"",
        bool flag => flag ? "true" : "false",
        Enum choice => $"\"{SettingKey.SnakeCase(choice.ToString())}\"",
        IEnumerable items => items.Cast<object>().Any() ? $"[{string.Join(", ", items.Cast<object>().Select(Text))}]" : "",
        _ when Cells.Number(value) is { } number => Cells.Exact(number),
        _ => $"{{ {string.Join(", ", Assignments(value))} }}",
    };

    private static IEnumerable<string> Assignments(object table) =>
        SettingKey.Leaves(table).Where(leaf => Text(leaf.Value).Length > 0).Select(leaf => $"{leaf.Path} = {Text(leaf.Value)}");

    private void PrintMarkdown(List<Key> keys)
    {
        static string Cell(string text) => text.Replace("|", "\\|").Replace("<", "&lt;");

        _terminal.Out.Write(
            "# Study keys\n\nEvery key of a [study file](study-file.md) except its layers. Any can be changed with `--set key=value`.\n"
            + "`[]` marks a list of tables. This page is the output of `routescreen keys --markdown`.\n");
        foreach (var table in keys.GroupBy(key =>
            key.Path.Contains('.') || keys.Exists(other => other.Path.StartsWith(key.Path + "[", StringComparison.Ordinal))
                ? key.Path.Split('.', '[')[0] : "Top level"))
        {
            _terminal.Out.Write($"\n## {table.Key}\n\n| Key | Default | Meaning | Source |\n|---|---|---|---|\n");
            foreach (var key in table)
            {
                var value = key.Default.Length > 0 ? $"`{key.Default}`" : "";
                _terminal.Out.Write($"| `{key.Path}` | {value} | {Cell(key.Meaning)} | {Cell(key.Source)} |\n");
            }
        }
    }

    private sealed record Key(string Path, string Default, string Meaning, string Source);
}
