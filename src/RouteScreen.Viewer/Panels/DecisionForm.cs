using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Threading;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>Accepts a finding, or corrects a feature behind it. It is one button until it is wanted.</summary>
internal sealed class DecisionForm : Decorator
{
    private readonly DecisionMaker _maker;
    private readonly IReadOnlyList<DecisionOption> _options;
    private readonly TextBox _figure = new TextBox().Named("Figure");
    private readonly TextBox _who = new TextBox { PlaceholderText = "Who decided" }.Named("Who");
    private readonly TextBox _why = new TextBox { PlaceholderText = "Why, such as the report or survey that it rests on" }.Named("Why");
    private readonly TextBlock _fault = Ui.Text("").With(text => text.Foreground = Ui.Colours(Tone.Bad).Ink);
    private DecisionOption? _chosen;

    public DecisionForm(DecisionMaker maker, ShownFinding finding)
    {
        _maker = maker;
        _options = maker.OptionsFor(finding);
        _who.Text = maker.Who;
        IsVisible = _options.Count > 0;
        Child = Ui.Button("Decide…", Open, tip: "Accept this finding, or correct the data behind it");
    }

    private void Open()
    {
        var choice = Ui.Choice("Decision", _options.Select(option => option.Label), 0, place => Choose(_options[place]));
        choice.HorizontalAlignment = HorizontalAlignment.Stretch;
        Choose(_options[0]);
        _fault.IsVisible = false;
        var note = Ui.Note("It is saved at once, in the study's decisions file. Your layers are not changed.");
        var record = Ui.Across("*,Auto", 8, note, Ui.Button("Record", Record).Primary());
        Child = Ui.Card(Ui.Column(6, choice, _figure, Ui.Across("130,*", 6, _who, _why), _fault, record), 8);
        Dispatcher.UIThread.Post(this.BringIntoView, DispatcherPriority.Loaded);
    }

    private void Choose(DecisionOption option)
    {
        _chosen = option;
        _figure.IsVisible = option.Figure is not null;
        _figure.PlaceholderText = option.Figure;
    }

    private void Record()
    {
        static string Of(TextBox box) => box.Text?.Trim() ?? "";
        try
        {
            _maker.Record(_chosen ?? _options[0], Of(_figure), Of(_who), Of(_why));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            _fault.Text = error.Message;
            _fault.IsVisible = true;
        }
    }
}
