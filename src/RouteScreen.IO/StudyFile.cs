using RouteScreen.Analysis;

namespace RouteScreen.IO;

/// <summary>Reads studies from disk.</summary>
public static class StudyFile
{
    /// <summary>Reads a study file and every layer that it names.</summary>
    /// <param name="path">The TOML file. Paths inside it are relative to it.</param>
    /// <param name="overrides">Study keys to change, each as "key=value". Paths here are relative to the current folder.</param>
    /// <exception cref="InputException">A file or key is at fault. The message says which, and what to do.</exception>
    public static Study Load(string path, params string[] overrides)
    {
        ArgumentNullException.ThrowIfNull(path);
        return StudyLoader.Load(StudyDefinition.Read(path).Override(overrides));
    }
}
