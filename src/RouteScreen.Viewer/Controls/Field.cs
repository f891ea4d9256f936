using Avalonia.Controls;
using Avalonia.Input;

namespace RouteScreen.Viewer.Controls;

/// <summary>A text box that reports its text, if the user has changed it, on Enter or on leaving it.</summary>
internal sealed class Field : TextBox
{
    private readonly Action<string> _commit;
    private string _settled = "";

    public Field(string name, string? hint, Action<string> commit)
    {
        (_commit, PlaceholderText) = (commit, hint);
        this.Named(name);
        LostFocus += (_, _) => Commit();
    }

    protected override Type StyleKeyOverride => typeof(TextBox);

    /// <summary>Shows a value that was set elsewhere. What the user is typing is kept unless the value has changed.</summary>
    public void Show(string text)
    {
        if (text != _settled)
        {
            Text = _settled = text;
        }
    }

    public void Commit()
    {
        if ((Text ?? "") != _settled)
        {
            _commit((_settled = Text ?? "").Trim());
        }
    }

    protected override void OnKeyDown(KeyEventArgs e)
    {
        if (e.Key == Key.Enter)
        {
            e.Handled = true;
            Commit();
        }

        base.OnKeyDown(e);
    }
}
