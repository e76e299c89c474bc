namespace Sddf.Estimators;

/// <summary>The data or the options cannot be used. The message is written for the person who supplied them.</summary>
/// <param name="message">What is wrong, and what would be right.</param>
/// <param name="cause">The error behind it, if any.</param>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
