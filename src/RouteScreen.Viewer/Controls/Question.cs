using Avalonia.Controls;
using Avalonia.Layout;

namespace RouteScreen.Viewer.Controls;

/// <summary>A question laid over the window, which is out of reach until it is answered.</summary>
internal sealed class Question : Border
{
    public const int Cancelled = -1;

    private readonly Control _behind;

    public Question(Control behind) => (_behind, IsVisible, Background) = (behind, false, Ui.Brush("#661B2733"));

    /// <summary>The place of the answer that was chosen, or <see cref="Cancelled"/>.</summary>
    public async Task<int> AskAsync(string title, string text, params string[] answers)
    {
        if (IsVisible)
        {
            return Cancelled;
        }

        var answer = new TaskCompletionSource<int>();
        Button[] buttons =
        [
            .. answers.Select((label, place) => Ui.Button(label, () => answer.TrySetResult(place))),
            Ui.Button("Cancel", () => answer.TrySetResult(Cancelled)).With(button => button.IsCancel = true),
        ];
        buttons[0].Primary();
        var choices = Ui.Row(8, buttons).With(row => row.HorizontalAlignment = HorizontalAlignment.Right);
        Child = Ui.Card(Ui.Column(14, Ui.Heading(title, 16), Ui.Text(text), choices), 22).With(card =>
            (card.Width, card.HorizontalAlignment, card.VerticalAlignment) = (440, HorizontalAlignment.Center, VerticalAlignment.Center));
        (IsVisible, _behind.IsEnabled) = (true, false);
        buttons[0].Focus();
        var chosen = await answer.Task;
        (IsVisible, _behind.IsEnabled, Child) = (false, true, null);
        return chosen;
    }
}
