using Avalonia.Controls;
using Avalonia.Platform.Storage;

namespace RouteScreen.Viewer.Controls;

/// <summary>Asks the user for paths. Patterns are such as "*.toml".</summary>
internal interface IFilePicker
{
    Task<IReadOnlyList<string>> OpenAsync(string title, bool many, params string[] patterns);

    Task<string?> SaveAsync(string title, string name, params string[] patterns);

    Task<string?> FolderAsync(string title);
}

/// <summary>The desktop's own dialogs, starting in the study's folder.</summary>
internal sealed class FilePicker(TopLevel window, Func<string> folder) : IFilePicker
{
    public async Task<IReadOnlyList<string>> OpenAsync(string title, bool many, params string[] patterns) =>
        PathsOf(await window.StorageProvider.OpenFilePickerAsync(new FilePickerOpenOptions
        {
            Title = title,
            AllowMultiple = many,
            SuggestedStartLocation = await StartAsync(),
            FileTypeFilter = patterns.Length == 0 ? null
                : [new FilePickerFileType(Figures.Few(patterns)) { Patterns = patterns }, FilePickerFileTypes.All],
        }));

    public async Task<string?> SaveAsync(string title, string name, params string[] patterns) =>
        (await window.StorageProvider.SaveFilePickerAsync(new FilePickerSaveOptions
        {
            Title = title,
            SuggestedFileName = name,
            DefaultExtension = Path.GetExtension(name).TrimStart('.'),
            ShowOverwritePrompt = true,
            SuggestedStartLocation = await StartAsync(),
            FileTypeChoices = [.. patterns.Select(pattern => new FilePickerFileType(pattern) { Patterns = [pattern] })],
        }))?.TryGetLocalPath();

    public async Task<string?> FolderAsync(string title) =>
        PathsOf(await window.StorageProvider.OpenFolderPickerAsync(
            new FolderPickerOpenOptions { Title = title, SuggestedStartLocation = await StartAsync() }))
            is [var first, ..] ? first : null;

    public static IReadOnlyList<string> PathsOf(IEnumerable<IStorageItem>? items) =>
        [.. (items ?? []).Select(item => item.TryGetLocalPath()).OfType<string>()];

    private Task<IStorageFolder?> StartAsync() => window.StorageProvider.TryGetFolderFromPathAsync(folder());
}
