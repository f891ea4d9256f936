using Avalonia.Controls;
using RouteScreen.Analysis;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>Every study key, by table or by search, made from the settings' own descriptions.</summary>
internal sealed class SettingsPanel : Decorator
{
    private const int MostFound = 60;

    public SettingsPanel(Workspace workspace, IFilePicker picker)
    {
        static string TableOf((string Path, SettingKey Key, object? Value) leaf) =>
            leaf.Key.Type == typeof(string) && !leaf.Path.Contains('.') ? "study" : leaf.Path.Split('.')[0];
        var tables = Keys.GroupBy(TableOf).ToList();
        var list = new ListBox { ItemsSource = tables.Select(table => Ui.Text(Ui.Words(table.Key))).ToList() }.Named("Settings tables");
        var (search, holder) = (new TextBox { PlaceholderText = "Search every key" }.Named("Search settings"), new Decorator());
        void Show()
        {
            var (words, table) = (search.Text?.Trim() ?? "", tables[Math.Max(list.SelectedIndex, 0)]);
            var leaves = words.Length == 0 ? table : Keys.Where(leaf =>
                $"{leaf.Path} {leaf.Key.About.Meaning}".Contains(words, StringComparison.OrdinalIgnoreCase)).Take(MostFound);
            var title = words.Length > 0 ? "Keys that match"
                : SettingKey.Of(typeof(StudySettings)).FirstOrDefault(key => key.Name == table.Key)?.About.Meaning ?? "The study";
            var rows = from leaf in leaves
                       let row = new SettingRow(workspace, picker, leaf.Path, leaf.Key, leaf.Value, Label(leaf.Path, leaf.Key.About), 230)
                       select Ui.Ruled(row.Spaced(0, 7, 0, 7), 0, 1, 0, 0);
            var heading = Ui.Column(2, Ui.Heading(title, 15), Ui.Note("An empty field takes the default. Each change runs the job again."))
                .Spaced(0, 0, 0, 10);
            holder.Child = Ui.Scroll(Ui.Column(0, [heading, .. rows]).Spaced(18, 14, 22, 14));
        }

        search.TextChanged += (_, _) => Show();
        list.SelectionChanged += (_, _) =>
        {
            search.Text = "";
            Show();
        };
        list.SelectedIndex = tables.FindIndex(table => table.Key == "pipeline");
        Child = Ui.Across("210,*", 0,
            Ui.Ruled(Ui.Down("Auto,*", search.Spaced(10, 10, 10, 8), list), 0, 0, 1, 0).With(side => side.Background = Ui.Wash), holder);
    }

    /// <summary>Every key with its default.</summary>
    public static IReadOnlyList<(string Path, SettingKey Key, object? Value)> Keys { get; } = [.. SettingKey.Leaves(new StudySettings())];

    private static StackPanel Label(string path, SettingAttribute about) => Ui.Column(
        1,
        Ui.Text(about.Meaning),
        Ui.Note(path + (about.Source.Length > 0 ? $"  ·  default: {about.Source}" : "") + (about.Unconfirmed ? " (unconfirmed)" : "")));
}
